//! The engines and types behind `static-regex`.
#![no_std]
