//! Who is calling: passwords, tokens, and a short memory of both.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use chrono::Utc;
use dayend_store::Register;
use dayend_tables::quoted;
use quick_cache::sync::Cache;
use tokio::sync::Semaphore;

use super::service::{self, Token, User};
use super::throttle::{Attempt, Throttle};
use crate::plumbing::{Caller, Refusal, RefusalKind, Result, Tenant, bail, ensure};

/// How long a change to a user, a role or a token can go unnoticed.
const TRUSTED_FOR: Duration = Duration::from_secs(2);
/// Each takes 19 MiB and a core.
const HASHES_AT_ONCE: usize = 2;

/// The caches are keyed by digests, so that memory holds no password.
pub struct Authenticator {
    admitted: Cache<String, Admitted>,
    throttle: Throttle,
    hashing: Semaphore,
    salt: String,
}

#[derive(Clone)]
pub struct Admitted {
    pub caller: Caller,
    at: Instant,
    /// While the user has this hash, the password needs no new check.
    pub password_hash: Option<String>,
}

pub fn unauthorized() -> Refusal {
    Refusal::new(
        RefusalKind::NotAuthenticated,
        "error.msg.not.authenticated",
        "the request needs a valid user and password, or a token, of its tenant",
    )
}

impl Authenticator {
    pub fn new() -> Result<Self> {
        Ok(Self {
            admitted: Cache::new(10_000),
            throttle: Throttle::new(),
            hashing: Semaphore::new(HASHES_AT_ONCE),
            salt: service::new_token()?,
        })
    }

    /// An unknown tenant looks like a wrong password.
    pub async fn admit(
        &self,
        tenant: Option<&Arc<Tenant>>,
        authorization: Option<&str>,
        from: IpAddr,
    ) -> Result<(Arc<Tenant>, Caller)> {
        let (tenant, (scheme, secret)) =
            tenant.zip(authorization.and_then(|header| header.split_once(' '))).ok_or_else(unauthorized)?;
        let secret = secret.trim();
        if scheme.eq_ignore_ascii_case("bearer") {
            let credentials = self.key(tenant, from, &format!("token {secret}"));
            return Ok(match self.recent(&credentials) {
                Some(admitted) => (tenant.clone(), admitted.caller),
                None => (tenant.clone(), self.by_token(tenant, secret, credentials).await?),
            });
        }
        let decoded = BASE64_STANDARD.decode(secret).ok().and_then(|bytes| String::from_utf8(bytes).ok());
        let login = decoded.as_deref().filter(|_| scheme.eq_ignore_ascii_case("basic"));
        let (name, password) = login.and_then(|login| login.split_once(':')).ok_or_else(unauthorized)?;
        Ok((tenant.clone(), self.log_in(tenant, name, password, from).await?.caller))
    }

    pub async fn log_in(&self, tenant: &Tenant, name: &str, password: &str, from: IpAddr) -> Result<Admitted> {
        ensure!(!name.contains(['\0', ':']), unauthorized());
        let attempt = Attempt {
            credentials: self.key(tenant, from, &format!("login {name}:{password}")),
            user: self.key(tenant, from, &format!("user {name}")),
        };
        self.throttle.check(&attempt)?;
        match self.recent(&attempt.credentials) {
            Some(admitted) => Ok(admitted),
            None => self.by_password(tenant, name, password, &attempt).await,
        }
    }

    fn key(&self, tenant: &Tenant, from: IpAddr, what: &str) -> String {
        service::digest(&format!("{} {from} {} {what}", self.salt, tenant.name))
    }

    fn recent(&self, credentials: &str) -> Option<Admitted> {
        self.admitted.get(credentials).filter(|admitted| admitted.at.elapsed() < TRUSTED_FOR)
    }

    async fn by_token(&self, tenant: &Tenant, secret: &str, credentials: String) -> Result<Caller> {
        tenant.prepare().await?;
        let (at, token) =
            (Instant::now(), tenant.store.entry_known_as::<Token>(Register::Token, &service::digest(secret)).await?);
        let token = token
            .filter(|token| token.fields.expires_at.is_none_or(|end| Utc::now() < end))
            .ok_or_else(unauthorized)?;
        let user = tenant.store.entry(Register::User, token.fields.user).await?.ok_or_else(unauthorized)?;
        let caller = service::caller(&tenant.store, &user).await?.ok_or_else(unauthorized)?;
        self.admitted.insert(credentials, Admitted { caller: caller.clone(), at, password_hash: None });
        Ok(caller)
    }

    async fn by_password(&self, tenant: &Tenant, name: &str, password: &str, attempt: &Attempt) -> Result<Admitted> {
        tenant.prepare().await?;
        let (at, user) = (Instant::now(), tenant.store.entry_known_as::<User>(Register::User, name).await?);
        let password_hash = user.as_ref().map(|user| user.fields.password_hash.clone());
        let is_known = || {
            password_hash.is_some()
                && self.admitted.get(&attempt.credentials).is_some_and(|earlier| earlier.password_hash == password_hash)
        };
        let _turn = if is_known() { None } else { Some(self.hashing.acquire().await?) };
        // Others may have failed or succeeded while this one waited.
        self.throttle.check(attempt)?;
        let is_right = is_known() || service::verify(password.to_owned(), password_hash.clone()).await?;
        let caller = match user.filter(|_| is_right) {
            Some(user) => service::caller(&tenant.store, &user).await?,
            None => None,
        };
        let Some(caller) = caller else {
            self.throttle.count_failure(attempt);
            tracing::warn!(tenant = tenant.name, user = quoted(name), "a login failed");
            bail!(unauthorized());
        };
        let admitted = Admitted { caller, at, password_hash };
        self.admitted.insert(attempt.credentials.clone(), admitted.clone());
        Ok(admitted)
    }
}
