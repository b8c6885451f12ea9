//! Finding clients.

use sea_query::{Expr, ExprTrait, Query};
use serde::de::DeserializeOwned;

use crate::database::{Dialect, Row, contains};
use crate::{Entry, OFFICE, Page, Register, Sorted, Store, StoreError, Writer};

/// The clients that meet all that is given. A name may be a part, in any letter case.
#[derive(Debug, Clone, Default)]
pub struct ClientFilter<'a> {
    pub external_id: Option<&'a str>,
    pub display_name: Option<&'a str>,
    pub first_name: Option<&'a str>,
    pub last_name: Option<&'a str>,
    pub mobile_no: Option<&'a str>,
    pub is_active: Option<bool>,
    pub legal_form: Option<u8>,
}

#[derive(Debug, Clone, Copy, Default)]
pub enum ClientOrder {
    #[default]
    Id,
    Name,
    ExternalId,
    Office,
}

/// A key of `details`, as text.
fn detail(dialect: Dialect, key: &str) -> Expr {
    Expr::cust(match dialect {
        Dialect::Postgres => format!("details::json ->> '{key}'"),
        Dialect::MySql => format!("nullif(json_unquote(json_extract(details, '$.{key}')), 'null')"),
        Dialect::Sqlite => format!("CAST(json_extract(details, '$.{key}') AS text)"),
    })
}

impl Store {
    /// How many match, and one page of them.
    pub async fn clients<T: DeserializeOwned>(
        &self,
        filter: &ClientFilter<'_>,
        sorted: Sorted<ClientOrder>,
        page: Page,
    ) -> Result<(u64, Vec<Entry<T>>), StoreError> {
        let detail = |key| detail(self.database.dialect(), key);
        let switch = |is_on| detail("active").is_in(if is_on { ["true", "1"] } else { ["false", "0"] });
        let mut matching = Query::select();
        matching
            .from(Register::Client.layout().0)
            .and_where_option(self.reach.holds(OFFICE))
            .and_where_option(filter.external_id.map(|id| Expr::col("external_id").eq(id)))
            .and_where_option(filter.display_name.map(|part| contains(Expr::col("name"), part)))
            .and_where_option(filter.first_name.map(|part| contains(detail("firstname"), part)))
            .and_where_option(filter.last_name.map(|part| contains(detail("lastname"), part)))
            .and_where_option(filter.mobile_no.map(|number| detail("mobileNo").eq(number)))
            .and_where_option(filter.legal_form.map(|form| detail("legalFormId").eq(form.to_string())))
            .and_where_option(filter.is_active.map(switch));
        let mut session = self.database.scanner().await?;
        let count = session.value(matching.clone().expr(Expr::cust("count(*)"))).await?;
        let column = match sorted.by {
            ClientOrder::Id => "id",
            ClientOrder::Name => "name",
            ClientOrder::ExternalId => "external_id",
            ClientOrder::Office => OFFICE,
        };
        sorted.apply(matching.columns(["id", "details"]), column).offset(page.offset).limit(page.limit);
        Ok((count, session.fetch(&mut matching, Register::Client.reader()).await?))
    }
}

impl Writer {
    /// Only after [`Self::next_loan_id`], which a move of the client waits for. Fails as changed if it has moved.
    pub async fn hold_client_at(&mut self, client: i64, office: i64) -> Result<(), StoreError> {
        let mut query = Query::select();
        query.column(OFFICE).from(Register::Client.layout().0).and_where(Expr::col("id").eq(client));
        if self.session.fetch(&mut query, Row::next::<i64>).await? == [office] {
            Ok(())
        } else {
            Err(StoreError::Changed)
        }
    }
}
