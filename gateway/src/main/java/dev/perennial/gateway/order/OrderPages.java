package dev.perennial.gateway.order;

import dev.perennial.contracts.Refusal;
import dev.perennial.gateway.api.OrderBody;
import dev.perennial.gateway.api.Url;
import dev.perennial.gateway.form.Control;
import dev.perennial.gateway.form.Figures;
import dev.perennial.gateway.form.Form;
import dev.perennial.gateway.page.Frame;
import dev.perennial.gateway.page.Outcome;
import dev.perennial.gateway.page.Pager;
import dev.perennial.gateway.page.Pages;
import dev.perennial.gateway.page.Sheet;
import dev.perennial.gateway.page.Site;
import dev.perennial.gateway.page.Tab;
import dev.perennial.gateway.page.Visit;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Singleton
public class OrderPages implements Pages.OfDashboard {
    private static final String LIST = "/dashboard/orders";

    private record Refund(
            BigInteger amount, Currency currency, @Nullable String description) {}

    private record Received(String reference) {}

    @CheckedTemplate(basePath = "orders")
    static class Templates {
        static native TemplateInstance list(
                Frame frame, List<Tab> tabs, boolean narrowed, String export, List<OrderBody> orders, Pager pager);

        static native TemplateInstance one(Frame frame, OrderBody order, boolean manual);

        static native TemplateInstance receipt(Frame frame, OrderBody order, String back);
    }

    @Override
    public void addTo(Site site) {
        site.get(LIST, this::list);
        site.get(LIST + "/:id", this::one);
        site.get(
                LIST + "/:id/receipt",
                visit -> receipt(visit.frame(), visit.api().order(visit.id()), page(visit)));
        site.sheet(LIST + "/:id/refund", this::offerRefund, this::refund);
        site.sheet(LIST + "/:id/mark-paid", this::offerMarkPaid, this::markPaid);
    }

    /** The list's filters, as both the page and the API name them. */
    public static Url filtered(String path, Form query) {
        return ofOwner(path, query).with("state", query.text("state"));
    }

    /** The same for the merchant and for the customer. */
    public static Outcome receipt(Frame frame, OrderBody order, String back) {
        if (!order.paid()) {
            throw Refusal.rule("order_not_paid", "Only a paid order has a receipt.");
        }
        return Outcome.show(Templates.receipt(frame, order, back));
    }

    private static Url ofOwner(String path, Form query) {
        return Url.of(path)
                .with("customer_id", query.text("customer_id"))
                .with("subscription_id", query.text("subscription_id"));
    }

    private Outcome list(Visit visit) {
        var query = visit.query();
        var page = visit.api().get(Pager.request(visit, filtered("/api/orders", query)), OrderBody.Listed.class);
        var owner = ofOwner(LIST, query);
        var tabs = List.of(
                Tab.of(visit, owner, "state", "", "All"),
                Tab.of(visit, owner, "state", "completed", "Completed"),
                Tab.of(visit, owner, "state", "pending", "Unpaid"),
                Tab.of(visit, owner, "state", "processing", "Processing"),
                Tab.of(visit, owner, "state", "cancelled", "Cancelled"));
        return Outcome.show(Templates.list(
                visit.frame(),
                tabs,
                owner.query() != null,
                filtered("/dashboard/exports/orders.csv", query).toString(),
                page.rows(),
                Pager.of(visit, filtered(LIST, query), page.nextPageToken())));
    }

    private Outcome one(Visit visit) {
        var order = visit.api().order(visit.id());
        var billed = order.subscriptionData();
        boolean manual = order.payable()
                && billed != null
                && visit.api().subscription(billed.subscriptionId()).manual();
        return Outcome.show(Templates.one(visit.frame(), order, manual));
    }

    private Sheet offerRefund(Visit visit) {
        var left = visit.api().order(visit.id()).kept();
        return Sheet.titled("Refund this order", page(visit))
                .saying(
                        "The money goes back the way it was paid, and a refund cannot be undone. For an order paid by hand it is only recorded: you send the money.",
                        "The subscription carries on as it is.")
                .asking(
                        Control.of("decimal", "amount", "Amount in " + left.currency())
                                .holding(left.majorUnits().toPlainString())
                                .hinting("Up to " + left.display() + "."),
                        Control.text("reason", "Reason").hinting("Optional."))
                .warnedBy("Refund");
    }

    private Outcome refund(Visit visit) {
        var order = visit.api().order(visit.id());
        var amount = Figures.money("The amount", visit.form().text("amount"), order.currency());
        var refund = visit.api()
                .post(
                        "/api/orders/" + order.id() + "/refund",
                        new Refund(
                                amount.amount(), amount.currency(), visit.form().optional("reason")),
                        OrderBody.class);
        return switch (refund.state()) {
            case "completed" -> Outcome.goTo(page(visit), amount.display() + " has been refunded.");
            case "failed", "cancelled" -> Outcome.goTo(LIST + "/" + refund.id(), "");
            default -> Outcome.goTo(LIST + "/" + refund.id(), "The refund of " + amount.display() + " is on its way.");
        };
    }

    private Sheet offerMarkPaid(Visit visit) {
        return Sheet.titled("Mark this order paid", page(visit))
                .saying(
                        "This records that you have received "
                                + visit.api().order(visit.id()).total().display()
                                + ". No card is charged, and it cannot be undone.",
                        "A pending subscription starts now. An overdue one is active again once nothing is left unpaid.")
                .asking(Control.text("reference", "Reference").hinting("Such as the bank transfer's reference."))
                .confirmedBy("Mark paid");
    }

    private Outcome markPaid(Visit visit) {
        visit.api()
                .post(
                        "/api/orders/" + visit.id() + "/mark-paid",
                        new Received(visit.form().required("reference", "A reference")));
        return Outcome.goTo(page(visit), "The order is marked paid.");
    }

    private static String page(Visit visit) {
        return LIST + "/" + visit.id();
    }
}
