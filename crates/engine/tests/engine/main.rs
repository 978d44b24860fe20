//! The engines, through their public interface.

mod agreement;
mod toys;
