//! A worker with a business step and jobs of its own.
//!
//! ```sh
//! export DAYEND_CHANNEL_URL=database:
//! cargo run -p own-worker &
//! dayend steps set REMINDER_FEE ADD_PERIODIC_ACCRUAL_ENTRIES
//! dayend close --nights 1
//! dayend jobs run RATE_LOAD --param file=rates.csv
//! ```

mod balance_extract;
mod client_exposure;
mod rate_load;
mod reminder_fee;

fn main() -> std::process::ExitCode {
    dayend_worker::Worker::new()
        .step(reminder_fee::ReminderFee)
        .job(balance_extract::job())
        .job(rate_load::job())
        .job(client_exposure::ClientExposure)
        .main()
}
