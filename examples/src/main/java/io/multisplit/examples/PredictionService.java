package io.multisplit.examples;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.monitor.MonitorFile;
import io.multisplit.io.table.Schema;
import io.multisplit.monitor.Monitor;
import io.multisplit.monitor.MonitorStatus;
import io.multisplit.spi.FitException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Serves a saved model over HTTP, and feeds a monitor. It is an example to copy from: it has no log-in and no TLS, so
 * it listens on the loopback address alone. docs/serving.md describes its three requests.
 */
public final class PredictionService implements AutoCloseable {
    static final int LARGEST_REQUEST = 1 << 16;

    private static final int THREADS = 4;
    private static final int SECONDS_BETWEEN_SAVES = 10;

    private final Schema schema;
    private final List<String> labels;
    private final MonitorFile state;
    private final Monitor monitor;
    private final HttpServer server;
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(THREADS);

    private record Answer(int status, Map<String, ?> body) {
        static Answer error(int status, @Nullable String problem) {
            return new Answer(status, Map.of("error", String.valueOf(problem)));
        }
    }

    private PredictionService(Schema schema, MonitorFile state, HttpServer server) {
        this.schema = schema;
        this.state = state;
        this.server = server;
        monitor = state.monitor();
        labels = monitor.predictor().classes();
    }

    /**
     * Takes the model file, the monitor's file and the port. It runs until it is stopped, and then saves the monitor.
     */
    public static void main(String[] args) throws IOException {
        if (args.length != 3) {
            System.err.println("usage: PredictionService MODEL STATE PORT");
            System.exit(2);
        }
        // Without a limit, a client that never ends its request would hold a thread for good.
        System.setProperty("sun.net.httpserver.maxReqTime", "10");
        PredictionService service = start(Path.of(args[0]), Path.of(args[1]), Integer.parseInt(args[2]));
        Runtime.getRuntime().addShutdownHook(new Thread(service::close));
        System.out.println("Listening on port " + service.address().getPort());
    }

    /** Starts the service. With port 0, the system chooses a free port. */
    static PredictionService start(Path model, Path stateFile, int port) throws IOException {
        SavedModel saved = SavedModel.read(model);
        MonitorFile state = MonitorFile.open(stateFile, Monitor.of(saved.predictor()));
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
            return new PredictionService(saved.schema(), state, server).listen();
        } catch (IOException e) {
            state.close();
            throw e;
        }
    }

    private PredictionService listen() {
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
        var unused = threads.scheduleWithFixedDelay(
                this::save, SECONDS_BETWEEN_SAVES, SECONDS_BETWEEN_SAVES, TimeUnit.SECONDS);
        return this;
    }

    InetSocketAddress address() {
        return server.getAddress();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Answer answer = answer(exchange);
            byte[] body = Json.write(answer.body);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(answer.status, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Answer answer(HttpExchange exchange) throws IOException {
        // Any web page can make a browser post to the loopback address. The browser then sends an Origin header, by
        // which such requests are recognised.
        if (exchange.getRequestHeaders().containsKey("Origin")) {
            return Answer.error(403, "requests from web pages are refused");
        }
        byte[] body = exchange.getRequestBody().readNBytes(LARGEST_REQUEST + 1);
        if (body.length > LARGEST_REQUEST) {
            return Answer.error(413, "a request may have at most " + LARGEST_REQUEST + " bytes");
        }
        try {
            return switch (exchange.getRequestMethod() + " "
                    + exchange.getRequestURI().getPath()) {
                case "POST /predict" -> new Answer(200, predict(Json.read(body)));
                case "POST /outcome" -> new Answer(200, outcome(Json.read(body)));
                case "GET /status" -> new Answer(200, status());
                default -> Answer.error(404, "use POST /predict, POST /outcome or GET /status");
            };
        } catch (InputException e) {
            return Answer.error(400, e.getMessage());
        } catch (FitException e) {
            return Answer.error(500, e.getMessage());
        }
    }

    private Map<String, ?> predict(Map<String, @Nullable Object> request) {
        if (!(request.get("row") instanceof Map<?, ?> given)) {
            throw new InputException("give the values by name under \"row\", for " + schema.inputColumns());
        }
        Map<String, @Nullable Object> fields = new HashMap<>();
        given.forEach((name, value) -> fields.put(String.valueOf(name), value));
        List<Diagnostic> warnings = new ArrayList<>();
        Rows row = schema.encode(List.of(fields), warnings::add);
        Object cluster = schema.cluster().map(fields::get).orElse(null);
        Prediction made = monitor.predict(id(request), cluster == null ? row : row.withClusters(cluster.toString()));
        List<?> set = made.set().intervals().stream()
                .map(piece -> labels.isEmpty() ? List.of(piece.lower(), piece.upper()) : label(piece.lower()))
                .toList();
        Object point = labels.isEmpty() ? (Object) made.point() : label(made.point());
        return Map.of("prediction", point, "set", set, "warnings", words(warnings));
    }

    private Object label(double place) {
        return labels.get((int) place);
    }

    private Map<String, ?> outcome(Map<String, @Nullable Object> request) {
        Object outcome = request.get("outcome");
        if (labels.isEmpty() && outcome instanceof Number number) {
            return Map.of("covered", monitor.observe(id(request), number.doubleValue()));
        } else if (!labels.isEmpty() && outcome instanceof String label) {
            return Map.of("covered", monitor.observe(id(request), label));
        }
        throw new InputException("give the \"outcome\" as " + (labels.isEmpty() ? "a number" : "a string"));
    }

    private static String id(Map<String, @Nullable Object> request) {
        if (request.get("id") instanceof String id) {
            return id;
        }
        throw new InputException("give the row's \"id\" as a string");
    }

    private Map<String, ?> status() {
        MonitorStatus status = monitor.status();
        Map<String, Object> groups = new HashMap<>();
        status.byGroup().forEach((name, recent) -> groups.put(name, figures(recent)));
        return Map.of(
                "alarm", status.rings(),
                "all", figures(status.all()),
                "groups", groups,
                "waiting", status.waiting(),
                "warnings", words(status.diagnostics()));
    }

    private static Map<String, ?> figures(MonitorStatus.Recent recent) {
        return Map.of("outcomes", recent.outcomes(), "coverage", recent.coverage(), "width", recent.width());
    }

    private static List<?> words(List<Diagnostic> warnings) {
        return warnings.stream()
                .map(warning -> Map.of("code", warning.code(), "message", warning.toString()))
                .toList();
    }

    /**
     * Logs a failure, such as a full disk, instead of throwing it, since an exception would cancel all later scheduled
     * saves.
     */
    private void save() {
        try {
            state.save();
        } catch (InputException e) {
            System.err.println("error: " + e.getMessage());
        }
    }

    /** Stops listening, waits for the work that has begun, and saves the monitor. */
    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
        boolean isInterrupted = false;
        try {
            threads.awaitTermination(SECONDS_BETWEEN_SAVES, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            isInterrupted = true;
        }
        save();
        state.close();
        if (isInterrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
