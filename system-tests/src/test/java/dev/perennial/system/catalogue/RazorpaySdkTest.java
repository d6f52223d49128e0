package dev.perennial.system.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.razorpay.Plan;
import com.razorpay.RazorpayClient;
import com.razorpay.RazorpayException;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import java.net.Proxy;
import java.net.URI;
import java.util.concurrent.TimeUnit;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.json.JSONObject;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Razorpay's own Java SDK, against the local instance. */
class RazorpaySdkTest {
    private final Merchant merchant = Merchant.at("2027-03-01");

    /** The SDK has no base URL to set, and builds its own HTTP client only if it finds none. */
    @BeforeAll
    static void redirectTheSdk() throws ReflectiveOperationException {
        var perennial = HttpUrl.get(URI.create(Perennial.shared().baseUrl()));
        var http = new OkHttpClient.Builder()
                .proxy(Proxy.NO_PROXY)
                .readTimeout(5, TimeUnit.MINUTES)
                .addInterceptor(chain -> {
                    var url = chain.request()
                            .url()
                            .newBuilder()
                            .scheme(perennial.scheme())
                            .host(perennial.host())
                            .port(perennial.port())
                            .build();
                    return chain.proceed(chain.request().newBuilder().url(url).build());
                })
                .build();
        var client = Class.forName("com.razorpay.ApiUtils").getDeclaredField("client");
        client.setAccessible(true);
        client.set(null, http);
    }

    @Test
    void createsFetchesAndLists() throws RazorpayException {
        var plans = new RazorpayClient(merchant.keyId(), merchant.secretKey()).plans;
        var notes = new JSONObject().put("tea", "Assam… strong").put("boxes", 2);

        String first = plans.create(weekly(2).put("notes", notes)).get("id");
        String second = plans.create(weekly(3)).get("id");

        var fetched = plans.fetch(first).toJson();
        assertThat(fetched.getInt("interval")).isEqualTo(2);
        assertThat(fetched.getJSONObject("notes").toMap()).isEqualTo(notes.toMap());
        assertThat(fetched.getJSONObject("item").getString("description")).isEqualTo("Loose leaf");
        assertThat(plans.fetchAll()).extracting(RazorpaySdkTest::id).containsExactly(second, first);
        assertThat(plans.fetchAll(new JSONObject().put("count", 1).put("skip", 1)))
                .extracting(RazorpaySdkTest::id)
                .containsExactly(first);
    }

    @Test
    void anErrorSurfacesAsTheSdksException() throws RazorpayException {
        var plans = new RazorpayClient(merchant.keyId(), merchant.secretKey()).plans;
        var withWrongKey = new RazorpayClient("key_of_nobody", merchant.secretKey()).plans;

        assertThatThrownBy(() -> plans.fetch("plan_00000000000001"))
                .isInstanceOf(RazorpayException.class)
                .hasMessage("BAD_REQUEST_ERROR:The ID provided is invalid or could not be found.");
        assertThatThrownBy(() -> plans.create(weekly(0)))
                .isInstanceOf(RazorpayException.class)
                .hasMessageContaining("interval must be at least 1");
        assertThatThrownBy(withWrongKey::fetchAll)
                .isInstanceOf(RazorpayException.class)
                .hasMessageContaining("The API key/secret provided is invalid.");
    }

    private static JSONObject weekly(int interval) {
        var item = new JSONObject()
                .put("name", "Tea box")
                .put("amount", 69900)
                .put("currency", "INR")
                .put("description", "Loose leaf");
        return new JSONObject()
                .put("period", "weekly")
                .put("interval", interval)
                .put("item", item);
    }

    private static String id(Plan plan) {
        return plan.get("id");
    }
}
