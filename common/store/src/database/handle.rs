use sqlx::Transaction;
use sqlx::pool::PoolConnection;
use tokio_util::sync::CancellationToken;

/// One driver's connection, inside a transaction or not.
pub(crate) struct Handle<D: sqlx::Database> {
    held: Held<D>,
    pub(super) server_replaced: Option<CancellationToken>,
}

enum Held<D: sqlx::Database> {
    Plain(PoolConnection<D>),
    Transaction(Transaction<'static, D>),
}

impl<D: sqlx::Database> From<PoolConnection<D>> for Handle<D> {
    fn from(connection: PoolConnection<D>) -> Self {
        Self { held: Held::Plain(connection), server_replaced: None }
    }
}

impl<D: sqlx::Database> From<Transaction<'static, D>> for Handle<D> {
    fn from(transaction: Transaction<'static, D>) -> Self {
        Self { held: Held::Transaction(transaction), server_replaced: None }
    }
}

impl<D: sqlx::Database> Handle<D> {
    pub(super) fn until(self, server_replaced: CancellationToken) -> Self {
        Self { server_replaced: Some(server_replaced), ..self }
    }

    pub(super) fn connection(&mut self) -> &mut D::Connection {
        match &mut self.held {
            Held::Plain(connection) => connection,
            Held::Transaction(transaction) => transaction,
        }
    }

    pub(super) async fn commit(self) -> sqlx::Result<()> {
        match self.held {
            Held::Plain(_) => Ok(()),
            Held::Transaction(transaction) => transaction.commit().await,
        }
    }
}
