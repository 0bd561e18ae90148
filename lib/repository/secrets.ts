const SECRET_NAMES = [
  /^\.env(?:rc)?(?:$|[._-])|\.env$/,
  /^id_(?:rsa|dsa|ecdsa|ed25519)(?!.*\.pub$)/,
  /\.(?:pem|key|p8|p12|pfx|ppk|jks|keystore|kdbx|tfvars|tfstate(?:\.backup)?)$/,
  /^(?:[._]netrc|\.npmrc|\.pypirc|\.pgpass|\.htpasswd|\.git-credentials|\.dockercfg|kubeconfig)$/,
  /^\.?(?:secrets?|credentials)(?:(?:\.\w+)?\.(?:json|ya?ml|toml|ini|properties|txt))?$/,
];
/** These list the settings without their values. */
const TEMPLATE = /[._-](?:example|sample|template|dist)$/;

/** The header with the start of a body, so that code which only names the header can be read. */
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY(?: BLOCK)?-----[^]{0,200}?[A-Za-z\d+/]{40}/;

export function isSecretName(path: string): boolean {
  const name = path.slice(path.lastIndexOf("/") + 1).toLowerCase();
  return !TEMPLATE.test(name) && SECRET_NAMES.some((secret) => secret.test(name));
}

export const holdsPrivateKey = (text: string) => PRIVATE_KEY.test(text);
