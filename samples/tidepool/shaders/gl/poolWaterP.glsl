// The OpenGL twin of poolWaterP.hlsl. Its samplers get their units from the ShaderData's samplerNames.

uniform sampler2D   rippleMap;
uniform sampler2D   seaBedMap;
uniform samplerCube skyMap;

uniform float accumTime;
uniform vec4  specularColor;
uniform float specularPower;
uniform float visibility;

varying vec2 texCoord;
varying vec3 worldTangent;
varying vec3 worldBinormal;
varying vec3 worldNormal;
varying vec3 worldToEye;
varying vec3 worldToLight;

const float RIPPLE_STRENGTH = 0.35;
const float REFRACTION = 0.12;

vec2 ripple(vec2 at, vec2 drift)
{
   return texture2D(rippleMap, at + drift * accumTime).xy * 2.0 - 1.0;
}

void main()
{
   vec2 slope = ripple(texCoord, vec2(0.03, 0.02)) + ripple(texCoord * 2.0, vec2(-0.04, 0.05));
   slope *= RIPPLE_STRENGTH;
   vec3 normal = normalize(worldNormal + slope.x * worldTangent + slope.y * worldBinormal);
   vec3 toEye = normalize(worldToEye);
   vec3 mirrored = reflect(-toEye, normal);

   float glancing = 1.0 - clamp(dot(normal, toEye), 0.0, 1.0);
   float fresnel = mix(0.3, 1.0, glancing * glancing);
   vec3 seaBed = texture2D(seaBedMap, texCoord + slope * REFRACTION).rgb;
   vec3 color = mix(seaBed, textureCube(skyMap, mirrored).rgb, fresnel);

   color += specularColor.rgb * pow(clamp(dot(mirrored, worldToLight), 0.0, 1.0), specularPower);
   gl_FragColor = vec4(color, mix(0.85, 1.0, fresnel) * visibility);
}
