//! Queues and users that RabbitMQ's operator has made.

use lapin::Connection;
use serde_json::json;

use crate::channels::{a_book_is_closed, a_refusal_is_named_without_the_password, messages_wait_for_a_worker};
use crate::harness::{Book, Broker, Protocol};

#[tokio::test(flavor = "multi_thread")]
async fn a_queue_is_used_as_it_is_and_made_again_if_it_is_lost() {
    let Some(server) = Protocol::Amqp.server() else { return };
    let users = [("dayend", ".*"), ("limited", "")];
    let queue = |name, arguments| json!({"name": name, "vhost": "/", "durable": true, "arguments": arguments});
    let definitions = json!({
        "vhosts": [{"name": "/"}],
        "users": users.map(|(name, _)| json!({"name": name, "password": "p@ss", "tags": ""})),
        "permissions": users.map(|(user, configure)| json!({"user": user, "vhost": "/", "configure": configure, "read": ".*", "write": ".*"})),
        "queues": [
            queue("classic", json!({"x-queue-type": "classic"})),
            queue("guarded", json!({"x-queue-type": "quorum", "x-dead-letter-exchange": "amq.fanout"})),
        ],
    });
    server.write("definitions.json", definitions.to_string());
    server.write("extra.conf", format!("load_definitions = {}", server.path("definitions.json").display()));
    let broker = Broker::on(Protocol::Amqp, server).await;
    let limited = Broker { url: broker.url.replace("dayend:", "limited:"), own: None };
    for (user, queue) in [(&broker, "classic"), (&broker, "guarded"), (&limited, "guarded")] {
        messages_wait_for_a_worker(&user.channel(queue), &user.channel(queue)).await;
    }
    a_refusal_is_named_without_the_password(&limited.url, "ACCESS_REFUSED").await;

    let (book, settings) = (Book::sqlite().await, broker.variables("lost"));
    let worker = book.start(&format!("{settings} worker"));
    worker.logs("listening").await;
    let operator = Connection::connect(&broker.url, Default::default()).await.unwrap();
    operator.create_channel().await.unwrap().queue_delete("lost".into(), Default::default()).await.unwrap();
    a_book_is_closed(&book, &settings);
}
