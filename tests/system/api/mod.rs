//! `dayend serve`, called over HTTP.

mod access;
mod conformance;
mod finding;
mod jobs;
mod loans;
mod remote;
mod requests;
mod sessions;
mod status;
