import java.util.Map;
import java.util.Set;
import org.apache.activemq.broker.BrokerPlugin;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.security.SimpleAuthenticationPlugin;

/** ActiveMQ Classic with its store in a folder, AMQP on a port, and one user. */
public class Broker {
    public static void main(String[] arguments) throws Exception {
        var broker = new BrokerService();
        broker.setDataDirectory(arguments[0]);
        broker.setUseJmx(false);
        var users = new SimpleAuthenticationPlugin();
        users.setUserPasswords(Map.of("dayend", "p@ss"));
        users.setUserGroups(Map.of("dayend", Set.of()));
        broker.setPlugins(new BrokerPlugin[] {users});
        broker.addConnector("amqp://127.0.0.1:" + arguments[1]);
        broker.start();
        broker.waitUntilStopped();
    }
}
