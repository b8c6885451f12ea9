//! `dayend serve`, called over HTTP.

mod access;
mod charges;
mod consistency;
mod finding;
mod jobs;
mod loans;
mod remote;
mod requests;
mod sessions;
mod status;
