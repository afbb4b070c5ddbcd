package dev.troika.engine.clustering;

import dev.troika.engine.nets.NetHierarchy;
import java.util.SplittableRandom;

/** The outcome of a clustering's random choices. */
public interface Draw {
    /** The paper's μ, from 1 to below 2: a cluster's radius over its level's. */
    double stretch(int level);

    /** The points of a level's net, in the order in which they claim their balls. */
    int[] centres(NetHierarchy nets, int level);

    /** Talwar's choices: μ uniform, and every order of the centres as likely as any other. */
    static Draw random(SplittableRandom random) {
        return new Draw() {
            @Override
            public double stretch(int level) {
                return 1 + random.nextDouble();
            }

            @Override
            public int[] centres(NetHierarchy nets, int level) {
                int[] centres = nets.net(level);
                for (int last = centres.length - 1; last > 0; last--) {
                    int chosen = random.nextInt(last + 1);
                    int centre = centres[chosen];
                    centres[chosen] = centres[last];
                    centres[last] = centre;
                }
                return centres;
            }
        };
    }
}
