//! Each feature on small programs, with `$0` for the cursor.

mod fixture;
