package dev.perennial.gateway.subscription;

import dev.perennial.contracts.Refusal;
import dev.perennial.gateway.api.Api;
import dev.perennial.gateway.api.CustomerBody;
import dev.perennial.gateway.api.SubscriptionBody;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.form.Control;
import dev.perennial.gateway.form.Figures;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Sheet;
import dev.perennial.gateway.page.Visit;
import dev.perennial.gateway.plan.Catalogue;
import java.util.ArrayList;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sheet that makes a subscription, for a customer who is either given or named by email. */
final class Subscribing {
    private static final String CHECKOUT = "checkout";
    private static final String MANUAL = "manual";

    private record NewSubscription(
            UUID planVariationId,
            UUID customerId,
            @Nullable String paymentMethodType,
            @Nullable UUID paymentMethodId,
            @Nullable String trialDuration,
            @Nullable String externalReference) {}

    private Subscribing() {}

    static Sheet sheet(Visit visit) {
        var api = visit.api();
        var offers = Catalogue.offers(api, variation -> true);
        if (offers.isEmpty()) {
            return Sheet.titled("New subscription", SubscriptionPages.LIST)
                    .saying("There is no active plan to subscribe to. Make one under Plans first.");
        }
        var given = Stream.of(visit.query(), visit.form())
                .filter(form -> form.has("customer_id"))
                .findFirst()
                .map(form -> api.customer(form.id("customer_id", "The customer")));
        var ways = new ArrayList<Control.Option>();
        ways.add(new Control.Option(CHECKOUT, "By a checkout link", "It starts when the customer gives a card."));
        given.ifPresent(customer -> api.cards(customer.id())
                .forEach(card -> ways.add(new Control.Option(
                        String.valueOf(card.id()),
                        card.display(),
                        "It starts now, and any first fee is charged at once."))));
        ways.add(new Control.Option(
                MANUAL, "By hand", "It starts when you mark its first order paid. No card is ever charged."));
        return Sheet.titled(
                        given.map(customer -> "Subscribe " + customer.name()).orElse("New subscription"),
                        SubscriptionPages.LIST)
                .asking(
                        given.map(customer -> Control.of("hidden", "customer_id", "")
                                        .holding(customer.id().toString()))
                                .orElse(Control.of("email", "email", "Customer's email")
                                        .hinting("Of an existing customer.")),
                        Control.select("variation", "Plan", offers)
                                .holding(visit.query().text("variation")),
                        Control.radios("payment", "Payment", ways),
                        Control.of("decimal", "trial", "Trial in days")
                                .hinting("Empty for the plan's own trial; 0 for none."),
                        Control.text("reference", "Your reference").hinting("Optional."))
                .confirmedBy("Create subscription");
    }

    static Outcome subscribe(Visit visit) {
        var form = visit.form();
        var payment = form.text("payment");
        var request = new NewSubscription(
                form.id("variation", "The plan"),
                form.has("customer_id")
                        ? form.id("customer_id", "The customer")
                        : customerWith(visit.api(), form.required("email", "The customer's email")),
                payment.equals(MANUAL) ? MANUAL : null,
                payment.equals(MANUAL) || payment.equals(CHECKOUT) ? null : form.id("payment", "The card"),
                form.text("trial").isEmpty() ? null : "P" + Figures.whole("The trial", form.text("trial"), 0) + "D",
                form.optional("reference"));
        var created = visit.api().post("/api/subscriptions", request, SubscriptionBody.class);
        return Outcome.goTo(SubscriptionPages.LIST + "/" + created.id(), "The subscription has been created.");
    }

    private static UUID customerWith(Api api, String email) {
        var matches = api.all(Url.of("/api/customers").with("search", email), CustomerBody.Listed.class)
                .filter(customer -> email.equalsIgnoreCase(customer.email()))
                .limit(2)
                .toList();
        if (matches.size() != 1) {
            throw Refusal.invalid(
                    email,
                    matches.isEmpty()
                            ? "is no customer's email. Add them under Customers first."
                            : "belongs to several customers. Subscribe from the right one's page.");
        }
        return matches.get(0).id();
    }
}
