//! Internal to futhark-analyzer: the offline constraint solver.
