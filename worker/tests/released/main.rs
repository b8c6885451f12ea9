//! The worker as a library and as a program.

mod public_items;
mod start;
