//! `dayend serve`, called over HTTP.

mod access;
mod conformance;
mod jobs;
mod loans;
mod remote;
mod requests;
