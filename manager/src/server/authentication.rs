//! Apache Fineract's login. It opens no session: its key is the credentials of HTTP Basic.

use std::collections::BTreeSet;

use axum::body::Body;
use axum::http::request::Parts;
use axum::response::Response;
use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{body, head, reply};
use crate::access::Role;
use crate::access::authenticator::{Authenticator, unauthorized};
use crate::plumbing::register::Numbered;
use crate::plumbing::wire::TENANT_PARAMETER;
use crate::plumbing::{Answer, Host, Key, Result, read_fields};
use crate::users;

pub const PATH: &str = "/authentication";

/// Check a user's password, and tell who that is. It needs no other credentials.
#[derive(Deserialize, ToSchema)]
pub struct Authentication {
    username: String,
    password: String,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Authenticated {
    username: String,
    user_id: i64,
    /// What follows `Basic` in the header `Authorization`.
    base64_encoded_authentication_key: String,
    authenticated: bool,
    office_id: i64,
    office_name: String,
    #[schema(inline)]
    roles: Vec<Numbered<Role>>,
    permissions: BTreeSet<String>,
    should_renew_password: bool,
    is_two_factor_authentication_required: bool,
}

pub async fn handle(host: &Host, authenticator: &Authenticator, head: &Parts, body: Body) -> Result<Response> {
    head::refuse_other_sites(head, &host.settings.api.cors_origins)?;
    let Authentication { username, password } =
        read_fields(body::json(body, host.settings.api.request_time).await?.into())?;
    let named = head::take(&mut head::query(head), TENANT_PARAMETER);
    let tenant = host.tenants.get(head::tenant_name(head, named.as_deref())?).ok_or_else(unauthorized)?;
    let caller = authenticator.log_in(tenant, &username, &password, head::address(head)?).await?.caller;
    let user = users::service::read(tenant, &Key::Id(caller.user.ok_or_else(unauthorized)?)).await?;
    let authenticated = Authenticated {
        base64_encoded_authentication_key: BASE64_STANDARD.encode(format!("{username}:{password}")),
        username,
        user_id: user.id,
        authenticated: true,
        office_id: user.office_id,
        office_name: user.office_name,
        roles: user.selected_roles,
        permissions: caller.permissions().clone(),
        should_renew_password: false,
        is_two_factor_authentication_required: false,
    };
    Ok(reply::respond(Ok(Answer::new(serde_json::to_string(&authenticated)?))))
}
