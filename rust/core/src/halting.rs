//! How long work is told to stop.

/// Asked now and then by long work, which returns early, with a valid result, on `true`.
pub type Halted<'a> = &'a (dyn Fn() -> bool + Sync);

pub const NEVER_HALTED: Halted = &|| false;
