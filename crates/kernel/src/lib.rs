//! The engine's inner loop, compiled for the formation algorithms.
//!
//! Generic code is optimised as the crate that instantiates it is. The wasm module is compiled for
//! size, all but the crates that a run spends its time in, so the loop needs a crate of its own.

use pseudopod_engine::{Engine, Limit, Stop};
use pseudopod_formation::Formation;

/// [`Engine::run`].
#[inline(never)]
pub fn run(engine: &mut Engine<Formation>, limit: Limit) -> Stop {
    engine.run(limit)
}
