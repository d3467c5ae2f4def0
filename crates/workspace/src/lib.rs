//! Internal to futhark-analyzer: files and the import graph.
