package dev.troika.client.io;

import static dev.troika.client.io.Messages.quote;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks what JSON parsers pass over in silence: a key given twice, and text after the document. */
final class JsonSyntax {
    private static final Pattern POSITION = Pattern.compile("(?s)(.*?) at line (\\d+) column (\\d+).*");

    private JsonSyntax() {}

    /** Returns the keys of the one object that the source must hold. */
    static Set<String> check(Source source) throws FileException {
        JsonReader json = new JsonReader(new StringReader(source.text()));
        // Python writes an unreachable cell as a bare Infinity.
        json.setStrictness(Strictness.LENIENT);
        try {
            if (json.peek() != JsonToken.BEGIN_OBJECT) {
                throw fault(source, json, "the JSON must be one object, in braces");
            }
            Set<String> keys = checkObject(source, json);
            if (json.peek() != JsonToken.END_DOCUMENT) {
                throw fault(source, json, "there is text after the JSON object; remove it");
            }
            return keys;
        } catch (FileException e) {
            throw e;
        } catch (EOFException e) {
            throw fault(source, json, "the JSON ends too soon; is the file cut short?");
        } catch (IOException e) {
            String cause = POSITION.matcher(String.valueOf(e.getMessage())).replaceFirst("$1 at column $3");
            throw fault(source, json, "this is not valid JSON: " + Messages.shorten(cause, 100));
        }
    }

    private static Set<String> checkObject(Source source, JsonReader json) throws IOException {
        Set<String> keys = new HashSet<>();
        json.beginObject();
        while (json.hasNext()) {
            String key = json.nextName();
            if (!keys.add(key)) {
                throw fault(source, json, "the key " + quote(key) + " is given twice; keep one");
            }
            checkValue(source, json);
        }
        json.endObject();
        return keys;
    }

    /** The reader's own nesting limit bounds the recursion. */
    private static void checkValue(Source source, JsonReader json) throws IOException {
        switch (json.peek()) {
            case BEGIN_OBJECT -> checkObject(source, json);
            case BEGIN_ARRAY -> {
                json.beginArray();
                while (json.hasNext()) {
                    checkValue(source, json);
                }
                json.endArray();
            }
            default -> json.skipValue();
        }
    }

    /** Gson tells its position only in its description of itself. */
    private static FileException fault(Source source, JsonReader json, String problem) {
        Matcher position = POSITION.matcher(json.toString());
        return position.matches() ? source.fault(Long.parseLong(position.group(2)), problem) : source.fault(problem);
    }
}
