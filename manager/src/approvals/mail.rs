//! Mail waits in the database, from the transaction that it tells of until a server has taken it.

use dayend_store::{Page, Register};
use lettre::message::Mailbox;
use lettre::message::header::ContentType;
use lettre::{AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor};
use serde::{Deserialize, Serialize};

use crate::plumbing::{Explain as _, Result, Tenant};

#[derive(Debug, Serialize, Deserialize)]
pub struct Mail {
    pub to: String,
    pub subject: String,
    pub body: String,
}

/// Without a mail server in the settings, it is dropped.
pub async fn send(tenant: &Tenant) -> Result<()> {
    let mut server = None;
    if let Some(settings) = &tenant.settings.mail {
        dayend_channels::choose_tls_provider();
        let transport = AsyncSmtpTransport::<Tokio1Executor>::from_url(settings.url.expose())
            .ok()
            .context("smtp_url must be like smtps://USER:PASSWORD@HOST")?;
        server = Some((
            transport.build::<Tokio1Executor>(),
            settings.from.parse::<Mailbox>().context("mail_from is no address")?,
        ));
    }
    for entry in tenant.store.entries::<Mail>(Register::Mail, Page::first(1_000)).await? {
        let Mail { to, subject, body } = entry.fields;
        match (&server, to.parse()) {
            (None, _) => {}
            (_, Err(_)) => tracing::warn!(to, "a user's e-mail address is malformed"),
            (Some((transport, from)), Ok(address)) => {
                let subject = format!("[{}] {subject}", tenant.name);
                let message = Message::builder()
                    .from(from.clone())
                    .to(address)
                    .subject(subject)
                    .header(ContentType::TEXT_PLAIN)
                    .body(body)?;
                match transport.send(message).await {
                    // The 550s and after are about this mail. Any other failure would meet the next one too.
                    Err(error) if error.status().is_some_and(|code| u16::from(code) >= 550) => {
                        tracing::warn!(to, %error, "a mail was refused")
                    }
                    sent => _ = sent.context("cannot send mail")?,
                }
            }
        }
        let mut writer = tenant.store.begin().await?;
        writer.remove_entry(Register::Mail, entry.id).await?;
        writer.commit().await?;
    }
    Ok(())
}
