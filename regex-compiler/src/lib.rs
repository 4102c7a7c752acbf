//! The pattern compiler behind `static-regex`.
