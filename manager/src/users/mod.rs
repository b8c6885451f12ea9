//! Managing who may use the API: users, roles and tokens.

pub mod commands;
mod roles;
pub mod routes;
pub mod service;
mod tokens;
