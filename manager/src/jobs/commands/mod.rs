mod own_run;
pub mod runs;
pub mod schedule;
pub mod workers;
