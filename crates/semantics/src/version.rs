//! The versions of Futhark whose rules differ.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum LanguageVersion {
    /// 0.26 and older: no recursion, and local functions are generalised.
    V0_26,
    #[default]
    V0_27,
}
