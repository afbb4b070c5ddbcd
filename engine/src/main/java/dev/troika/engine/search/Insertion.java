package dev.troika.engine.search;

/** The recreate of SISR: puts a quantity for one stop into a draft, as cheaply as it can see. */
interface Insertion {
    void insert(int stop, long quantity);
}
