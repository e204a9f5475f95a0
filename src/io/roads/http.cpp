#include "io/roads/http.hpp"

#include <curl/curl.h>
#include <dlfcn.h>

#include <algorithm>
#include <cmath>

#include "depotwise/errors.hpp"

namespace depotwise::io {
namespace {

constexpr std::size_t longest_reply = 64'000'000;

class Curl {
    void* library_ = open_library();

public:
    /// Throws an InputError, and tries again at the next call.
    static const Curl& loaded() {
        static const Curl curl;
        return curl;
    }

    decltype(&curl_easy_init) init = symbol<decltype(init)>("curl_easy_init");
    decltype(&curl_easy_setopt) set = symbol<decltype(set)>("curl_easy_setopt");
    decltype(&curl_easy_perform) perform = symbol<decltype(perform)>("curl_easy_perform");
    decltype(&curl_easy_getinfo) info = symbol<decltype(info)>("curl_easy_getinfo");
    decltype(&curl_easy_strerror) explain = symbol<decltype(explain)>("curl_easy_strerror");
    decltype(&curl_easy_cleanup) cleanup = symbol<decltype(cleanup)>("curl_easy_cleanup");

private:
    Curl() {
        if (symbol<decltype(&curl_global_init)>("curl_global_init")(CURL_GLOBAL_DEFAULT) !=
            CURLE_OK)
            refuse();
    }

    [[noreturn]] static void refuse() {
        throw InputError("`roads` needs libcurl, which cannot be loaded; install libcurl4");
    }

    static void* open_library() {
        for (const char* name : {"libcurl.so.4", "libcurl-gnutls.so.4", "libcurl.4.dylib"}) {
            if (void* library = dlopen(name, RTLD_NOW | RTLD_LOCAL)) return library;
        }
        refuse();
    }

    template <typename Function>
    Function symbol(const char* name) const {
        void* address = dlsym(library_, name);
        if (address == nullptr) refuse();
        return reinterpret_cast<Function>(address);
    }
};

std::size_t append_to_body(char* bytes, std::size_t, std::size_t count, void* body) noexcept {
    auto& text = *static_cast<std::string*>(body);
    if (text.size() + count > longest_reply) return 0;
    text.append(bytes, count);
    return count;
}

bool may_pass(CURLcode code) {
    return code == CURLE_COULDNT_CONNECT || code == CURLE_OPERATION_TIMEDOUT ||
           code == CURLE_PARTIAL_FILE || code == CURLE_GOT_NOTHING || code == CURLE_SEND_ERROR ||
           code == CURLE_RECV_ERROR || code == CURLE_HTTP2 || code == CURLE_HTTP2_STREAM;
}

std::string failure_in_words(CURLcode code) {
    if (code == CURLE_OPERATION_TIMEDOUT) return "it did not answer in time (see `roads_timeout`)";
    if (code == CURLE_PARTIAL_FILE) return "its reply was cut short";
    if (code == CURLE_WRITE_ERROR) return "its reply is far too long";
    if (code == CURLE_COULDNT_CONNECT) return "nothing takes a connection there";
    return Curl::loaded().explain(code);
}

}  // namespace

HttpClient::HttpClient(double timeout_seconds, bool direct)
    : handle_(Curl::loaded().init(), Curl::loaded().cleanup) {
    if (!handle_) throw InputError("`roads`: libcurl could not start");
    constexpr double longest_connect_seconds = 10;
    const auto milliseconds = [](double seconds) { return std::lround(std::ceil(1000 * seconds)); };
    const auto set = [&](CURLoption option, auto value) {
        Curl::loaded().set(handle_.get(), option, value);
    };
    set(CURLOPT_TIMEOUT_MS, milliseconds(timeout_seconds));
    set(CURLOPT_CONNECTTIMEOUT_MS,
        milliseconds(std::min(timeout_seconds, longest_connect_seconds)));
    set(CURLOPT_NOSIGNAL, 1L);
    set(CURLOPT_USERAGENT, "depotwise");
    set(CURLOPT_WRITEFUNCTION, &append_to_body);
    if (direct) {
        set(CURLOPT_PROXY, "");
    } else {
        // On one machine, packing a reply takes longer than sending it.
        set(CURLOPT_ACCEPT_ENCODING, "");
    }
}

HttpReply HttpClient::get(const std::string& url) {
    const Curl& curl = Curl::loaded();
    HttpReply reply;
    curl.set(handle_.get(), CURLOPT_URL, url.c_str());
    curl.set(handle_.get(), CURLOPT_WRITEDATA, &reply.body);
    const CURLcode code = curl.perform(handle_.get());
    if (code != CURLE_OK) return {.failure = failure_in_words(code), .hopeless = !may_pass(code)};
    curl.info(handle_.get(), CURLINFO_RESPONSE_CODE, &reply.status);
    return reply;
}

}  // namespace depotwise::io
