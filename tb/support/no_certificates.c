/* Criterion starts a process for each test, and starts libgit2 in it, which it uses to show
 * differences. On Debian, libgit2 then has Mbed TLS parse every certificate authority of the
 * system, and that takes longer than most tests. No test speaks TLS, so this definition takes the
 * place of the library's, and reads nothing. Where libgit2 uses another library, it is not called.
 */
int mbedtls_x509_crt_parse_file(void *chain, const char *path);

int mbedtls_x509_crt_parse_file(void *chain, const char *path)
{
    (void)chain, (void)path;
    return 0;
}
