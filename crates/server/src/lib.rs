//! Internal to futhark-analyzer: the Language Server Protocol.
