//! The reports that write programs of their own and build them with Cargo, as a user would.

mod clock;
mod costs;
mod everyday;
mod library;
mod options;
mod profile;
mod project;

pub use costs::costs;
pub use everyday::everyday;
pub use profile::Profile;
pub use project::{Build, Project};
