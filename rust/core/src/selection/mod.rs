//! Which plans to prefer, keep and breed.

mod archive;
pub mod merit;
mod preference;
mod sampling;
mod sharing;
mod shortlist;

pub use archive::{Archive, Entry};
pub use preference::{compare_by, compare_goals, covers, fitness, is_preferred, ranks};
pub use sampling::universal_sample;
pub use sharing::{niche_counts, niche_radius};
pub use shortlist::Preferences;
