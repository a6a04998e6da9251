package dev.percolate.solve.protect;

import dev.percolate.engine.Network;
import dev.percolate.simulate.Estimate;
import dev.percolate.simulate.RemovalOrder;
import dev.percolate.solve.Context;
import dev.percolate.solve.Ranking;
import dev.percolate.solve.Ranking.Entry;
import dev.percolate.solve.protect.Plan.Rule;
import dev.percolate.solve.protect.Protection.Batch;
import dev.percolate.solve.protect.Protection.Effect;
import dev.percolate.solve.protect.Protection.Goal;
import dev.percolate.solve.threshold.Spectrum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Has the rules propose nodes, and picks the proposal that does best. */
final class Contest {
  /** In how many steps degree is recounted across blocks. */
  private static final int STEPS = 20;

  private final Context context;
  private final Network network;
  private final Spectrum spectrum;
  private final Goal goal;
  private final boolean fits;
  private boolean converged = true;

  Contest(Context context, Network network, Spectrum spectrum, Goal goal, long taskMemory) {
    this.context = context;
    this.network = network;
    this.spectrum = spectrum;
    this.goal = goal;
    fits = WholeNetworkSearch.fits(network.counts(), taskMemory);
  }

  Protection decide() {
    return goal.giant() ? forGiant() : forLambda();
  }

  private Protection forLambda() {
    ScoreSearch search = byScore();
    Plan recounted;
    if (fits) {
      try (WholeNetworkSearch whole = new WholeNetworkSearch(network)) {
        if (search.plan().size() > ScoreSearch.BATCHES && walksAffordable()) {
          search = better(search, whole.byWalks(search.plan().size()));
        }
        recounted = whole.recounted(search.plan().size());
      }
    } else {
      recounted = recountedInBatches(search.plan().size());
    }
    int count = search.plan().size();
    Plan degree = byDegree(network, count);
    List<Integer> steps = search.batches().stream().map(Batch::removed).toList();
    List<Batch> degreeBatches = follow(degree, steps);
    double byScore = last(search.batches());
    double byDegree = unlessTied(last(degreeBatches), byScore);
    double byRecount =
        unlessTied(last(follow(recounted, List.of(count))), Math.min(byScore, byDegree));

    Effect plain = effect(degree, byDegree);
    Effect again = effect(recounted, byRecount);
    if (byRecount < Math.min(byScore, byDegree)) {
      return result(again, plain, again, follow(recounted, steps), degreeBatches);
    }
    return byDegree < byScore
        ? result(plain, plain, again, degreeBatches, degreeBatches)
        : result(effect(search.plan(), byScore), plain, again, search.batches(), degreeBatches);
  }

  private Protection forGiant() {
    int budget = goal.budget();
    Plan degree = byDegree(network, budget);
    List<Plan> plans = new ArrayList<>();
    Plan recounted;
    if (fits) {
      try (WholeNetworkSearch whole = new WholeNetworkSearch(network)) {
        plans.addAll(whole.putBack(budget, goal.trial()));
        if (network.counts().directed() && walksAffordable()) {
          plans.add(filled(whole.byWalks(budget), degree));
        }
        recounted = whole.recounted(budget);
      }
    } else {
      recounted = recountedInBatches(budget);
    }
    // Putting back ignores direction, and needs one task. The score has neither limit.
    if (!fits || network.counts().directed()) {
      plans.add(filled(byScore().plan(), degree));
    }
    List<Effect> effects = new ArrayList<>();
    plans.forEach(plan -> effects.add(effect(plan, Double.NaN)));
    Effect again = effect(recounted, Double.NaN);
    List<Batch> degreeBatches = follow(degree, List.of(budget));
    Effect plain = effect(degree, last(degreeBatches));
    effects.addAll(List.of(again, plain));

    Effect best = Collections.min(effects, Comparator.comparingDouble(Effect::giant));
    List<Batch> batches =
        best.plan().rule() == Rule.DEGREE ? degreeBatches : follow(best.plan(), List.of(budget));
    Effect chosen = new Effect(best.plan(), last(batches), best.giant(), best.giantError());
    return result(chosen, plain, again, batches, degreeBatches);
  }

  private Protection result(
      Effect chosen, Effect plain, Effect again, List<Batch> batches, List<Batch> degreeBatches) {
    Effect before = effect(chosen.plan().part(0, 0), spectrum.lambda());
    return new Protection(
        goal, before, chosen, plain, again, batches, degreeBatches, !fits, converged);
  }

  private ScoreSearch byScore() {
    try (Thinning thinning = new Thinning(context, network, spectrum, "protect")) {
      ScoreSearch search = ScoreSearch.of(thinning, goal.budget());
      converged &= thinning.converged();
      return search;
    }
  }

  private static Plan byDegree(Network network, int count) {
    return new Plan(
        Rule.DEGREE,
        count == 0
            ? List.of()
            : Ranking.top(network, RemovalOrder.byDegree(network).scores(), count));
  }

  private Plan recountedInBatches(int count) {
    Plan plan = new Plan(Rule.RECOUNTED_DEGREE, new ArrayList<>());
    int batch = 1 + (count - 1) / STEPS;
    for (int step = 0; step < STEPS && plan.size() < count; step++) {
      Network left = plan.applyTo(network);
      List<Entry> best = byDegree(left, Math.min(batch, count - plan.size())).nodes();
      // Among nodes of degree 0 are those that are gone already.
      best.stream().filter(node -> node.score() > 0).forEach(plan.nodes()::add);
      left.release();
    }
    return filled(plan, byDegree(network, count));
  }

  /** A plan that ended early, made as long as another with that one's nodes. */
  private static Plan filled(Plan plan, Plan other) {
    Map<String, Entry> nodes = new LinkedHashMap<>();
    plan.nodes().forEach(node -> nodes.put(node.name(), node));
    other.nodes().forEach(node -> nodes.putIfAbsent(node.name(), node));
    return new Plan(plan.rule(), new ArrayList<>(nodes.values())).part(0, other.size());
  }

  private boolean walksAffordable() {
    return WalkSearch.affordable(network.counts().edges());
  }

  /** The one that leaves the lower λ, or else reaches λ ≤ 1 with fewer nodes. */
  private ScoreSearch better(ScoreSearch search, Plan other) {
    List<Integer> steps =
        search.batches().stream().map(batch -> Math.min(other.size(), batch.removed())).toList();
    List<Batch> batches = new ArrayList<>();
    for (Batch batch : follow(other, steps)) {
      if (last(batches) > 1) {
        batches.add(batch);
      }
    }
    int count = batches.isEmpty() ? 0 : batches.get(batches.size() - 1).removed();
    double lambda = last(search.batches());
    boolean wins =
        (last(batches) <= 1 && count < search.plan().size())
            || (count == search.plan().size() && unlessTied(last(batches), lambda) < lambda);
    return wins ? new ScoreSearch(other.part(0, count), batches) : search;
  }

  /** λ without each of these rising numbers of a plan's nodes. */
  private List<Batch> follow(Plan plan, List<Integer> counts) {
    List<Batch> batches = new ArrayList<>();
    String name = "protect by " + plan.rule().words();
    // Without direction the vector comes with λ, and the next solve starts from it.
    boolean startsNext = !network.counts().directed();
    try (Thinning thinning = new Thinning(context, network, spectrum, name)) {
      int removed = 0;
      for (int count : counts) {
        if (count > removed) {
          batches.add(new Batch(count, thinning.remove(plan.part(removed, count), startsNext)));
          removed = count;
        }
      }
      converged &= thinning.converged();
    }
    return batches;
  }

  private double last(List<Batch> batches) {
    return batches.isEmpty() ? spectrum.lambda() : batches.get(batches.size() - 1).lambda();
  }

  /** Eigenvalues that agree within the tolerance are one, so that rounding picks no winner. */
  private double unlessTied(double lambda, double best) {
    return Math.abs(lambda - best) <= context.tolerance() * best ? best : lambda;
  }

  private Effect effect(Plan plan, double lambda) {
    Network left = plan.applyTo(network);
    Estimate giant = goal.trial().giant(left);
    left.release();
    return new Effect(plan, lambda, giant.value(), giant.error());
  }
}
