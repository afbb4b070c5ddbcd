package dev.troika.engine.oracle;

import java.util.List;

/** The cells from every source to every destination. */
public record Block(List<Integer> sources, List<Integer> destinations) {
    public int cells() {
        return sources.size() * destinations.size();
    }
}
