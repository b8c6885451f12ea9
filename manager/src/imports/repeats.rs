//! Noticing rows with the same key, at eight bytes a row.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::ops::ControlFlow;

use super::record::Record;
use super::source::Source;
use crate::plumbing::Result;

#[derive(Clone)]
pub struct Repeats {
    hasher: RandomState,
    /// The hashes that more than one row has. Only those rows' keys need to be kept.
    suspects: HashSet<u64>,
    seen: HashMap<String, Occurrence>,
}

#[derive(Clone, Copy)]
pub struct Occurrence {
    /// From 1.
    pub number: u32,
    pub first_line: u64,
}

impl Repeats {
    pub fn find(source: &Source, mut key: impl FnMut(&mut Record) -> Option<String>) -> Result<Self> {
        let hasher = RandomState::new();
        let mut hashes = Vec::with_capacity(source.rows as usize);
        source.scan(|row| {
            hashes.extend(key(&mut Record::new(source, row)).map(|key| hasher.hash_one(key)));
            ControlFlow::Continue(())
        })?;
        hashes.sort_unstable();
        let suspects = hashes.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
        Ok(Self { hasher, suspects, seen: HashMap::new() })
    }

    /// Call it once for each row, in order.
    pub fn count(&mut self, key: &str, line: u64) -> Occurrence {
        let first = Occurrence { number: 1, first_line: line };
        if !self.suspects.contains(&self.hasher.hash_one(key)) {
            return first;
        }
        *self.seen.entry(key.to_owned()).and_modify(|earlier| earlier.number += 1).or_insert(first)
    }
}
