package dev.perennial.gateway.page;

/** A group of pages, which says where on its site they are. */
public interface Pages {
    void addTo(Site site);

    /** Marks those behind the merchant's sign-in. */
    interface OfDashboard extends Pages {}
}
