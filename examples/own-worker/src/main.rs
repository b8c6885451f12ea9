//! A worker with a business step and a job of its own.
//!
//! ```sh
//! export DAYEND_CHANNEL_URL=database:
//! cargo run -p own-worker &
//! dayend steps set REMINDER_FEE ADD_PERIODIC_ACCRUAL_ENTRIES
//! dayend close --nights 1
//! cargo run -p own-worker -- run CLIENT_EXPOSURE
//! ```

mod client_exposure;
mod reminder_fee;

fn main() -> std::process::ExitCode {
    dayend_worker::Worker::new().step(reminder_fee::ReminderFee).job(client_exposure::ClientExposure).main()
}
