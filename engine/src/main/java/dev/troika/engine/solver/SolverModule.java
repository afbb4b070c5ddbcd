package dev.troika.engine.solver;

import com.google.inject.AbstractModule;

/** Binds {@link Solver}. The pipelines behind it are stateless, and are built through their constructors. */
public final class SolverModule extends AbstractModule {
    @Override
    protected void configure() {
        bind(Solver.class).to(CertifyingSolver.class);
    }
}
