//! The worker as a library and as a program.

mod jobs;
mod public_items;
mod start;
