//! The triangular grid and its shapes.
