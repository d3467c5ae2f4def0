//! Property tests of the solver, on seeded random constraints.

mod agreement;
mod random;
mod reference;
mod snapshots;
mod terms;
