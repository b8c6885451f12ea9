//! A brake on guessing passwords.

use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use quick_cache::sync::Cache;

use crate::plumbing::{Refusal, RefusalKind, Result};

/// A failure beyond these bars further attempts.
const FREE_FAILURES_A_MINUTE: NonZeroU32 = NonZeroU32::MIN.saturating_add(8);
pub const BARRED_FOR: Duration = Duration::from_secs(60);

/// The keys under which a login from one address is counted.
pub struct Attempt {
    pub credentials: String,
    pub user: String,
}

pub struct Throttle {
    failures: DefaultKeyedRateLimiter<String>,
    first_failures: DefaultKeyedRateLimiter<String>,
    /// Asking a limiter counts against it, so its refusals are kept here for logins that have not failed yet.
    barred_since: Cache<String, Instant>,
}

impl Throttle {
    pub fn new() -> Self {
        Self {
            failures: RateLimiter::keyed(Quota::per_minute(FREE_FAILURES_A_MINUTE)),
            first_failures: RateLimiter::keyed(Quota::per_minute(NonZeroU32::MIN)),
            barred_since: Cache::new(100_000),
        }
    }

    pub fn check(&self, attempt: &Attempt) -> Result<(), Refusal> {
        let is_barred = |key: &String| self.barred_since.get(key).is_some_and(|since| since.elapsed() < BARRED_FOR);
        if is_barred(&attempt.credentials) || is_barred(&attempt.user) {
            let advice = "too many logins have failed; wait a minute";
            return Err(Refusal::new(RefusalKind::TooOften, "error.msg.too.many.logins", advice));
        }
        Ok(())
    }

    /// A script with an old password must not lock its user out, so each wrong password counts once against the user.
    pub fn count_failure(&self, Attempt { credentials, user }: &Attempt) {
        let is_new_guess = self.first_failures.check_key(credentials).is_ok();
        for key in [Some(credentials), is_new_guess.then_some(user)].into_iter().flatten() {
            if self.failures.check_key(key).is_err() {
                self.barred_since.insert(key.clone(), Instant::now());
            }
        }
        self.failures.retain_recent();
        self.first_failures.retain_recent();
    }
}
