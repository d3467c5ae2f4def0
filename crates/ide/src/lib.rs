//! Internal to futhark-analyzer: editor features as plain data.
