//! Tests against data that the project does not hold. They count as skipped unless `tests/run` finds it.

mod conformance;
mod real_book;

use std::path::{Path, PathBuf};

fn data(name: &str) -> PathBuf {
    Path::new(&std::env::var_os("DAYEND_TEST_DATA").expect("DAYEND_TEST_DATA is not set")).join(name)
}
