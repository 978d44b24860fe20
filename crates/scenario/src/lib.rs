//! The set-up of a shape formation run, and the verdict on it.
//!
//! A [`Scenario`] is everything that a run depends on; [`files`], [`gallery`] and [`link`] make
//! one, and [`check()`] tells what will come of it. A [`Run`] carries it out and judges the result
//! from outside. Nothing here does I/O or reads a clock.
//!
//! ```
//! use pseudopod_scenario::{Outcome, Run, Scenario, Verdict, check, gallery, link};
//!
//! let scenario = Scenario::new("blob:30".parse()?, gallery::get("triangle")?);
//! assert_eq!(check(&scenario).verdict, Verdict::Guaranteed);
//!
//! let mut run = Run::new(&scenario)?;
//! assert_eq!(run.finish(), Outcome::Formed);
//!
//! let mut replay = Run::new(&link::decode(&run.link()?)?.scenario)?;
//! replay.finish();
//! assert_eq!(replay.digest(), run.digest());
//! # Ok::<(), pseudopod_scenario::Error>(())
//! ```

mod check;
mod choice;
mod class;
mod csv;
pub mod edit;
mod error;
pub mod figure;
pub mod files;
pub mod gallery;
pub mod limits;
pub mod link;
// Public only for the whole-system tests, and no part of the stable API.
#[doc(hidden)]
pub mod random;
mod rng;
mod run;
mod scenario;
mod start;
pub mod sweep;
mod target;
mod word;

pub use check::{
    Case, Check, Nearest, Problem, ProblemKind, Remedy, RemedyKind, Subject, Unbreakable, Verdict,
    check,
};
pub use choice::Choice;
pub use class::{Class, Theme};
pub use error::{Error, Result};
pub use run::{
    Body, Bounds, Inspection, Orientation, Outcome, Particle, PhaseCounts, PhaseStatus, Report,
    Run, Status,
};
pub use scenario::{Pick, Scenario};
pub use start::{Start, StartKind};
pub use target::{Facts, Target, members};

pub use pseudopod_engine::{EngineKind, Move, MoveKind, Ports, Scheduler};
pub use pseudopod_formation::{Family, Goal, Halt, Look, Phase, Role, Variant};
pub use pseudopod_lattice::{Direction, Node};
