package dev.perennial.subscriptions.customer;

import dev.perennial.contracts.Refusal;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

@ApplicationScoped
class PaymentMethodStore implements PanacheRepositoryBase<PaymentMethodEntity, UUID> {
    Uni<List<PaymentMethodBody>> ofCustomer(UUID customerId) {
        return list("customerId = ?1 and usable order by createdAt desc, seq desc", customerId)
                .map(cards -> cards.stream().map(PaymentMethodEntity::body).toList());
    }

    Uni<PaymentMethodEntity> existing(UUID customerId, UUID id, LockModeType lock) {
        return findById(id, lock)
                .map(row -> Optional.ofNullable(row)
                        .filter(found -> found.customerId.equals(customerId) && found.usable)
                        .orElseThrow(() -> Refusal.notFound("Payment method", id)));
    }

    /** One statement, so that a payment which completes meanwhile is seen either as pending or on its subscription. */
    Uni<Optional<UUID>> dependentSubscription(PaymentMethodEntity card) {
        return getSession()
                .chain(session -> session.createNativeQuery("""
                                select id from subscriptions where customer_id = :customer and payment_method_id = :card and live
                                union all
                                select subscription_id from payments
                                where merchant_id = :merchant and payment_method_id = :card and state = 'pending'
                                limit 1""", UUID.class)
                        .setParameter("customer", card.customerId)
                        .setParameter("merchant", card.merchantId)
                        .setParameter("card", card.id)
                        .getSingleResultOrNull())
                .map(Optional::ofNullable);
    }

    Uni<Integer> retireAll(UUID customerId) {
        return update("usable = false where customerId = ?1", customerId);
    }
}
