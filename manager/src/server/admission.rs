//! Whether a route is served here, and to this caller.

use std::sync::Arc;

use axum::http::header;
use axum::http::request::Parts;
use dayend_settings::Modes;

use super::head::{self, text};
use super::login;
use crate::access::authenticator::Authenticator;
use crate::plumbing::wire::CSRF_HEADER;
use crate::plumbing::{Caller, Host, Kind, Refusal, RefusalKind, Result, Route, Tenant};

/// A request of a batch carries that of the batch.
#[derive(Clone)]
pub struct Admission {
    pub tenant: Arc<Tenant>,
    pub caller: Caller,
}

impl Admission {
    pub async fn of(host: &Host, authenticator: &Authenticator, head: &Parts, in_query: Option<&str>) -> Result<Self> {
        if let Some(of_batch) = head.extensions.get::<Self>() {
            return Ok(of_batch.clone());
        }
        let tenant = host.tenants.get(head::tenant_name(head, in_query)?);
        let (tenant, caller) = match tenant.filter(|_| head.headers.contains_key(CSRF_HEADER)) {
            Some(tenant) => (tenant.clone(), login::admit(tenant, head).await?.0),
            None => {
                authenticator.admit(tenant, text(head, header::AUTHORIZATION.as_str()), head::address(head)?).await?
            }
        };
        head::refuse_other_sites(head, &host.settings.api.cors_origins)?;
        Ok(Self { tenant, caller })
    }

    /// What starts a job, spans transactions or changes a table could not be rolled back with the rest.
    pub fn check_fits_its_batch(&self, route: &Route) -> Result<(), Refusal> {
        let fits = !route.is_long && (route.kind == Kind::Query || route.serves_branches());
        let cause = "this cannot be part of one transaction; send it by itself, or without enclosingTransaction";
        if fits || !self.tenant.store.is_enclosed() {
            Ok(())
        } else {
            Err(Refusal::by_rule("batch.cannot.enclose", cause))
        }
    }
}

/// As an instance of Apache Fineract does, by its modes.
pub fn check_is_served(modes: Modes, route: &Route) -> Result<(), Refusal> {
    let is_about_jobs = route.permission.ends_with("_SCHEDULER") || route.permission.ends_with("_BUSINESS_STEP");
    let (is_served, mode) = match route.kind {
        _ if route.permission == "EXECUTEJOB_SCHEDULER" => (modes.manages, "BATCH_MANAGER"),
        _ if is_about_jobs && modes.manages => return Ok(()),
        Kind::Query => (modes.reads || modes.writes, "READ"),
        _ => (modes.writes, "WRITE"),
    };
    let cause =
        || format!("this manager does not serve that, since FINERACT_MODE_{mode}_ENABLED is false; call another");
    if is_served {
        Ok(())
    } else {
        Err(Refusal::new(RefusalKind::WrongMethod, "error.msg.invalid.instance.type", cause()))
    }
}
