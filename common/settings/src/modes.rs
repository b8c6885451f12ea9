//! Which duties a process takes on, in the terms of Apache Fineract's kinds of instance.

use crate::SettingsError;
use crate::keys::{MANAGER_ENABLED, READ_ENABLED, WORKER_ENABLED, WRITE_ENABLED};
use crate::layers::Layers;

#[derive(Debug, Clone, Copy)]
pub struct Modes {
    pub reads: bool,
    pub writes: bool,
    /// Whether it schedules, recovers and starts jobs.
    pub manages: bool,
    /// Unless it is given, a manager works on partitions only where there is no channel.
    pub works: Option<bool>,
}

impl Modes {
    pub(crate) fn read(layers: &Layers) -> Result<Self, SettingsError> {
        let is_on = |key| layers.switch(key).map(|given| given != Some(false));
        let (reads, writes, manages) = (is_on(READ_ENABLED)?, is_on(WRITE_ENABLED)?, is_on(MANAGER_ENABLED)?);
        Ok(Self { reads, writes, manages, works: layers.switch(WORKER_ENABLED)? })
    }
}
