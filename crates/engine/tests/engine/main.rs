//! The engines, through their public interface.

mod agreement;
mod checker;
mod toys;
