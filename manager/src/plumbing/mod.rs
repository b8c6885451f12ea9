//! What every noun is built with. Nothing here imports a noun.

mod caller;
pub mod cli;
pub mod codes;
mod crew;
mod endpoint;
mod error;
mod host;
mod key;
mod lease;
mod locale;
mod memory;
mod operation;
mod progress;
pub mod recast;
mod refusal;
pub mod register;
mod route;
mod schema;
pub mod shapes;
mod tenant;
mod upload;
pub mod wire;

pub use caller::{ALL_FUNCTIONS_READ, Caller};
pub use crew::Crew;
pub(crate) use endpoint::sections;
pub use endpoint::{Endpoint, endpoints, read_fields, register_endpoints};
pub use error::{Error, Explain, Result};
pub(crate) use error::{bail, ensure, invalid};
pub use host::Host;
pub use key::Key;
pub use lease::keep_renewing;
pub use locale::Locale;
pub use operation::{
    Answer, AnyOperation, Context, Operation, Outcome, Remarks, Request, ToCsv, Work, without_secrets,
};
pub use progress::{Log, Progress};
pub use refusal::{Refusal, RefusalKind};
pub use route::{FINERACT, Kind, Method, Route, Spelling};
pub use schema::Schemas;
pub use tenant::Tenant;
pub use upload::Upload;
