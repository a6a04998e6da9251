package dev.percolate.engine.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.AMRMClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;

/** What a driver owes to YARN in cluster mode, where it runs inside the application master. */
public final class YarnDriver {
  private YarnDriver() {}

  /**
   * Spark registers an application only when a context starts, and fails one that has none within
   * 100 seconds. So a run that needs no context starts one and stops it again.
   */
  public static void register(Map<String, String> settings) {
    Map<String, String> idle = new HashMap<>(settings);
    idle.put("spark.scheduler.minRegisteredResourcesRatio", "0");
    Contexts.startOnce(idle);
  }

  /** Ends the application as failed, so that YARN does not attempt again what cannot succeed. */
  public static void failForGood(String why) {
    try (AMRMClient<AMRMClient.ContainerRequest> yarn = AMRMClient.createAMRMClient()) {
      yarn.init(new YarnConfiguration());
      yarn.start();
      yarn.unregisterApplicationMaster(FinalApplicationStatus.FAILED, why, null);
    } catch (IOException | YarnException | RuntimeException unheard) {
      // YARN then makes its further attempts, which end as this one did.
    }
  }
}
