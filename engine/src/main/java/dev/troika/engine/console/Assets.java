package dev.troika.engine.console;

import static java.net.HttpURLConnection.HTTP_OK;

import com.google.protobuf.ByteString;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's files, served from the jar as they were written. */
final class Assets {
    private static final Pattern FILE = Pattern.compile("/[a-z]+\\.([a-z]+)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private Assets() {}

    static Reply answer(HttpExchange exchange) {
        String path = exchange.getRequestURI().getRawPath();
        return Reply.to("GET", exchange, () -> read(path.equals("/") ? "/index.html" : path));
    }

    private static Reply read(String path) {
        Matcher file = FILE.matcher(path);
        String type = file.matches() ? TYPES.get(file.group(1)) : null;
        if (type == null) {
            return Reply.NOT_FOUND;
        }
        try (InputStream content = Assets.class.getResourceAsStream("page" + path)) {
            return content == null ? Reply.NOT_FOUND : new Reply(HTTP_OK, type, ByteString.readFrom(content));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
